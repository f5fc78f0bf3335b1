<?xml version="1.0" encoding="UTF-8"?>
<article lang="en">
  <title>Crossing the <em>Outer Bar</em></title>
  <para>Read <xref to="springs"/> before you leave, and keep <xref to="depths"/> at hand.</para>
  <section id="tides">
    <title>Tides</title>
    <para>The flood sets north<footnote>It turns an hour earlier <em>inshore</em>.</footnote> at up to three knots.</para>
    <section id="springs">
      <title>Springs &amp; neaps</title>
      <para>At springs the bar dries.<footnote>See <xref to="depths"/>.</footnote></para>
      <figure id="depths" src="bar.png">Depths on the bar</figure>
    </section>
    <section>
      <title>Slack water</title>
      <para>It lasts ten minutes.</para>
    </section>
  </section>
  <section id="approach">
    <title>The approach</title>
    <para>Keep the marks of <xref to="marks"/> in line, and allow for <xref to="tides"/>.</para>
    <figure id="marks" src="marks.png">The <em>leading</em> marks</figure>
  </section>
</article>
