<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:rule="urn:example:rules" exclude-result-prefixes="#all">
  <xsl:output method="xml" indent="yes" omit-xml-declaration="yes"/>

  <!-- The most days that a buyer may be given to pay. -->
  <xsl:param name="longest-term" as="xs:integer" select="60"/>

  <!-- The tax on an amount at a rate in percent, to the cent. -->
  <xsl:function name="rule:tax" as="xs:decimal">
    <xsl:param name="net" as="xs:decimal"/>
    <xsl:param name="rate" as="xs:decimal"/>
    <xsl:sequence select="round($net * $rate) div 100"/>
  </xsl:function>

  <xsl:function name="rule:amount" as="xs:decimal">
    <xsl:param name="line" as="element()"/>
    <xsl:sequence select="xs:decimal($line/@price) * xs:integer($line/@quantity)"/>
  </xsl:function>

  <!-- What some lines come to, before tax. -->
  <xsl:function name="rule:net" as="xs:decimal">
    <xsl:param name="lines" as="element()*"/>
    <xsl:sequence select="sum(for $line in $lines return rule:amount($line))"/>
  </xsl:function>

  <xsl:template match="/invoice">
    <xsl:variable name="net" select="rule:net(line)"/>
    <report invoice="{@id}" net="{$net}">
      <xsl:if test="not(matches(@id, '^\d{4}-\d+$'))">
        <fault rule="id">The id must be a year, a hyphen and a number.</fault>
      </xsl:if>
      <xsl:if test="xs:decimal(total/@net) ne $net">
        <fault rule="net">The lines come to <xsl:value-of select="$net"/>.</fault>
      </xsl:if>
      <xsl:if test="days-from-duration(xs:date(@due) - xs:date(@issued)) gt $longest-term">
        <fault rule="term">Payment is due too late.</fault>
      </xsl:if>
      <!-- Tax is worked out once for each rate, not for each line. -->
      <xsl:for-each-group select="line" group-by="xs:decimal(@rate)">
        <xsl:variable name="tax" select="rule:tax(rule:net(current-group()), current-grouping-key())"/>
        <xsl:if test="not(../tax[xs:decimal(@rate) eq current-grouping-key()]/xs:decimal(@amount) = $tax)">
          <fault rule="tax" rate="{current-grouping-key()}">The tax is <xsl:value-of select="$tax"/>.</fault>
        </xsl:if>
      </xsl:for-each-group>
    </report>
  </xsl:template>
</xsl:stylesheet>
