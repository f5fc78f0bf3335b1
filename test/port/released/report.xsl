<!-- report.ts is this sheet as version 0.1.0 ported it. It is never written again: it shows that such code keeps running. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:exsl="http://exslt.org/common"
  xmlns:str="http://exslt.org/strings" xmlns:set="http://exslt.org/sets" xmlns:math="http://exslt.org/math"
  xmlns:t="urn:table" xmlns:r="urn:report" exclude-result-prefixes="exsl str set math t">
  <xsl:import href="base.xsl"/>
  <xsl:output method="xml" omit-xml-declaration="yes" cdata-section-elements="code"/>
  <xsl:strip-space elements="*"/>
  <xsl:param name="limit" select="2"/>
  <xsl:param name="loud" select="false()"/>
  <xsl:variable name="items" select="//item"/>
  <xsl:key name="by-kind" match="item" use="@kind"/>
  <xsl:decimal-format name="eu" decimal-separator="," grouping-separator="."/>
  <xsl:attribute-set name="marked"><xsl:attribute name="mark">yes</xsl:attribute></xsl:attribute-set>
  <t:names><t:name id="a">Apples</t:name></t:names>

  <xsl:template match="/">
    <r:report xsl:use-attribute-sets="marked" total="{format-number(sum($items/@price), '#.##0,00', 'eu')}">
      <xsl:message>starting</xsl:message>
      <xsl:apply-templates select="$items[position() &lt;= $limit]">
        <xsl:sort select="@price" data-type="number" order="descending"/>
        <xsl:with-param name="mode" select="'short'"/>
      </xsl:apply-templates>
      <xsl:variable name="parts"><p>x</p><p>y</p></xsl:variable>
      <xsl:for-each select="exsl:node-set($parts)/p | str:tokenize('u v')"><xsl:value-of select="."/></xsl:for-each>
      <xsl:element name="{concat('k', count(set:distinct($items/@kind)))}">
        <xsl:attribute name="{name(*)}"><xsl:value-of select="math:max($items/@price)"/></xsl:attribute>
      </xsl:element>
      <xsl:call-template name="stars"><xsl:with-param name="n" select="3"/></xsl:call-template>
      <xsl:comment><xsl:value-of select="document('')/*/t:names/t:name[@id = 'a']"/></xsl:comment>
      <xsl:apply-templates select="*/note" mode="copy"/>
      <code><xsl:if test="$loud">!</xsl:if><xsl:value-of select="translate(normalize-space(*/note), 'a', 'A')"/></code>
    </r:report>
  </xsl:template>

  <xsl:template match="item[@kind]">
    <xsl:param name="mode"/>
    <line of="{count(key('by-kind', @kind))}" at="{position()}/{last()}" mode="{$mode}">
      <xsl:number format="i. "/>
      <xsl:apply-imports/>
    </line>
  </xsl:template>

  <xsl:template match="@*|node()" mode="copy">
    <xsl:copy><xsl:apply-templates select="@*|node()" mode="copy"/></xsl:copy>
  </xsl:template>

  <xsl:template name="stars">
    <xsl:param name="n"/>
    <xsl:if test="$n > 0">*<xsl:call-template name="stars"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if>
  </xsl:template>
</xsl:stylesheet>
