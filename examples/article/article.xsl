<!-- The job of article.ts in XSLT 1.0: xsltproc examples/article/article.xsl examples/article/article.xml -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" indent="no"/>
  <xsl:param name="notes" select="'Notes'"/>
  <xsl:key name="by-id" match="*" use="@id"/>

  <xsl:template match="section" mode="number"><xsl:number level="multiple"/></xsl:template>
  <xsl:template match="*" mode="number"><xsl:number level="any"/></xsl:template>
  <xsl:template match="*" mode="anchor"><xsl:value-of select="name()"/>-<xsl:apply-templates select="." mode="number"/></xsl:template>
  <xsl:template match="section" mode="label">Section <xsl:apply-templates select="." mode="number"/></xsl:template>
  <xsl:template match="*" mode="label">Figure <xsl:apply-templates select="." mode="number"/></xsl:template>
  <xsl:attribute-set name="target">
    <xsl:attribute name="id"><xsl:apply-templates select="." mode="anchor"/></xsl:attribute>
  </xsl:attribute-set>
  <xsl:attribute-set name="link">
    <xsl:attribute name="href">#<xsl:apply-templates select="." mode="anchor"/></xsl:attribute>
  </xsl:attribute-set>

  <xsl:template match="article">
    <html lang="{@lang}">
      <head><title><xsl:value-of select="title"/></title></head>
      <body>
        <nav><ul>
          <xsl:for-each select=".//section">
            <li><a xsl:use-attribute-sets="link">
              <xsl:apply-templates select="." mode="number"/><xsl:text> </xsl:text><xsl:apply-templates select="title/node()"/>
            </a></li>
          </xsl:for-each>
        </ul></nav>
        <main><xsl:apply-templates/></main>
        <xsl:if test=".//footnote">
          <footer>
            <h2><xsl:value-of select="$notes"/></h2>
            <ol><xsl:for-each select=".//footnote"><li xsl:use-attribute-sets="target"><xsl:apply-templates/></li></xsl:for-each></ol>
          </footer>
        </xsl:if>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="section">
    <section xsl:use-attribute-sets="target"><xsl:apply-templates/></section>
  </xsl:template>

  <xsl:template match="title">
    <xsl:element name="h{count(ancestor::section) + 1}">
      <xsl:if test="parent::section"><xsl:apply-templates select=".." mode="number"/><xsl:text> </xsl:text></xsl:if>
      <xsl:apply-templates/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="figure">
    <figure xsl:use-attribute-sets="target">
      <img src="{@src}" alt="{.}"/>
      <figcaption><xsl:apply-templates select="." mode="label"/>: <xsl:apply-templates/></figcaption>
    </figure>
  </xsl:template>

  <xsl:template match="xref">
    <xsl:if test="not(key('by-id', @to))">
      <xsl:message terminate="yes">nothing has the id "<xsl:value-of select="@to"/>"</xsl:message>
    </xsl:if>
    <xsl:for-each select="key('by-id', @to)[1]">
      <a xsl:use-attribute-sets="link"><xsl:apply-templates select="." mode="label"/></a>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="footnote">
    <sup><a xsl:use-attribute-sets="link"><xsl:apply-templates select="." mode="number"/></a></sup>
  </xsl:template>

  <xsl:template match="para"><p><xsl:apply-templates/></p></xsl:template>

  <xsl:template match="em"><em><xsl:apply-templates/></em></xsl:template>
</xsl:stylesheet>
