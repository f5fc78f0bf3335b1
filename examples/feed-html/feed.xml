<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0">
  <channel>
    <title>Harbour notes</title>
    <item>
      <title>Spring tides</title>
      <link>https://harbour.example/notes/tides</link>
      <description><![CDATA[<p class=lead>High water is at <b>06:12</b>&nbsp;&mdash; see the <a href="../tables?day=3&unit=m" onclick="count()">tables</a>.
<p><img src=chart.png alt="The week's tides"><script>count()</script>]]></description>
    </item>
    <item>
      <title>Moorings</title>
      <link>https://harbour.example/notes/moorings</link>
      <description>&lt;font color=red&gt;Free this week:&lt;/font&gt;&lt;ul&gt;&lt;li&gt;North quay&lt;li&gt;&lt;a href=" javascript:book()"&gt;Pontoon B&lt;/a&gt;&lt;/ul&gt;</description>
    </item>
  </channel>
</rss>
