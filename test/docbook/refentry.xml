<refentry id="tide">
  <refentryinfo>
    <productname>tides</productname>
    <date>2024-03-09</date>
    <corpauthor>The tide tables project</corpauthor>
  </refentryinfo>
  <refmeta>
    <refentrytitle>tide</refentrytitle>
    <manvolnum>1</manvolnum>
    <refmiscinfo class="manual">User commands</refmiscinfo>
  </refmeta>
  <refnamediv>
    <refname>tide</refname>
    <refname>tides</refname>
    <refpurpose>print high and low water — for any harbour</refpurpose>
  </refnamediv>
  <refsynopsisdiv>
    <cmdsynopsis>
      <command>tide</command>
      <arg choice="opt" rep="repeat"><option>--day</option> <replaceable>DATE</replaceable></arg>
      <group><arg>-m</arg><arg>-f</arg></group>
      <arg choice="plain"><replaceable>HARBOUR</replaceable></arg>
    </cmdsynopsis>
  </refsynopsisdiv>
  <refsect1>
    <title>Options</title>
    <variablelist>
      <varlistentry>
        <term><option>-m</option></term>
        <term><option>-f</option></term>
        <listitem><para>Heights in metres, or in feet. See <xref linkend="files"/> &amp; <literal>C:\tides</literal>.</para></listitem>
      </varlistentry>
    </variablelist>
    <programlisting>$ tide --day 2024-03-09 Brest
.high 04:12  6.9 m</programlisting>
  </refsect1>
  <refsect1 id="files">
    <title>Files</title>
    <informaltable>
      <tgroup cols="2">
        <tbody>
          <row><entry><filename>~/.tides</filename></entry><entry>Your harbours, at 48° N and beyond</entry></row>
        </tbody>
      </tgroup>
    </informaltable>
    <para><citerefentry><refentrytitle>date</refentrytitle><manvolnum>1</manvolnum></citerefentry></para>
  </refsect1>
</refentry>
