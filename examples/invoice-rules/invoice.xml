<invoice id="2024-117" issued="2024-03-09" due="2024-04-08">
  <line item="Twine" quantity="1" price="1.10" rate="19"/>
  <line item="Labels" quantity="2" price="1.10" rate="19.0"/>
  <line item="Seeds" quantity="3" price="0.10" rate="7"/>
  <tax rate="19" amount="0.63"/>
  <tax rate="7" amount="0.02"/>
  <total net="3.60"/>
</invoice>
