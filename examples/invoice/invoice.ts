// A UBL 2.1 invoice as typed records, and then as JSON.
//   tomx run examples/invoice/invoice.ts examples/invoice/invoice.xml
import { type BindingsOf, type Document, withNamespaces } from "tomx";

const UBL = "urn:oasis:names:specification:ubl:schema:xsd";
const { pattern } = withNamespaces({
  "": `${UBL}:Invoice-2`,
  cac: `${UBL}:CommonAggregateComponents-2`,
  cbc: `${UBL}:CommonBasicComponents-2`,
});

/** An amount as a whole number of cents, so that sums are exact. `undefined` refuses the text. */
export function cents(text: string): number | undefined {
  const [, whole, fraction = ""] = /^(-?\d{1,13})(?:\.(\d\d?))?$/.exec(text.trim()) ?? [];
  return whole === undefined ? undefined : Number(whole + fraction.padEnd(2, "0"));
}

export const party = pattern(`
  <cac:Party>{
    <cac:PartyName><cbc:Name>$name:string</cbc:Name></cac:PartyName>
    <cac:PostalAddress><cbc:CityName>$city:string</cbc:CityName>?</cac:PostalAddress>?
  }</cac:Party>`);

export const adjustment = pattern(
  `<cac:AllowanceCharge>{
    <cbc:ChargeIndicator>$isCharge:boolean</cbc:ChargeIndicator>
    <cbc:AllowanceChargeReason>$reason:string</cbc:AllowanceChargeReason>?
    <cbc:Amount>$amount:cents</cbc:Amount>
  }</cac:AllowanceCharge>`,
  { types: { cents } },
);

export const line = pattern(
  `<cac:InvoiceLine>{
    <cbc:InvoicedQuantity unitCode=$unit?>$quantity:number</cbc:InvoicedQuantity>
    <cbc:LineExtensionAmount>$amount:cents</cbc:LineExtensionAmount>
    $adjustments:adjustment*
    <cac:Item><cbc:Name>$item:string</cbc:Name></cac:Item>
  }</cac:InvoiceLine>`,
  { types: { cents, adjustment } },
);

export const invoice = pattern(
  `<Invoice>{
    <cbc:ID>$id:string</cbc:ID>
    <cbc:IssueDate>$issued:date</cbc:IssueDate>
    <cbc:DueDate>$due:date</cbc:DueDate>?
    <cbc:DocumentCurrencyCode>$currency:string</cbc:DocumentCurrencyCode>
    <cac:AccountingSupplierParty>$supplier:party</cac:AccountingSupplierParty>
    <cac:AccountingCustomerParty>$customer:party</cac:AccountingCustomerParty>
    <cac:LegalMonetaryTotal><cbc:PayableAmount>$payable:cents</cbc:PayableAmount></cac:LegalMonetaryTotal>
    $lines:line+
  }</Invoice>`,
  { types: { cents, party, line } },
);

export type Invoice = BindingsOf<typeof invoice>;

/** The sum of the lines, in cents. */
export function netTotal({ lines }: Pick<Invoice, "lines">): number {
  return lines.reduce((sum, { amount }) => sum + amount, 0);
}

export const output = { method: "text" };

export default function toJson(document: Document): string {
  const record = invoice.read(document);
  return `${JSON.stringify({ ...record, net: netTotal(record) }, undefined, 2)}\n`;
}
