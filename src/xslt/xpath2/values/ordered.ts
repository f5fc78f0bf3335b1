/** XPath's value comparisons. As there, a comparison with the empty sequence gives the empty sequence. */
export abstract class Ordered<Other> {
  /** -1, 0 or 1, as this value is less than, equal to or greater than `other`. */
  abstract compare(other: Other): number;

  /** `eq` */
  eq(other: Other): boolean;
  eq(other: Other | undefined): boolean | undefined;
  eq(other: Other | undefined): boolean | undefined {
    return other === undefined ? undefined : this.equals(other);
  }

  /** `ne` */
  ne(other: Other): boolean;
  ne(other: Other | undefined): boolean | undefined;
  ne(other: Other | undefined): boolean | undefined {
    return other === undefined ? undefined : !this.equals(other);
  }

  /** `lt` */
  lt(other: Other): boolean;
  lt(other: Other | undefined): boolean | undefined;
  lt(other: Other | undefined): boolean | undefined {
    return other === undefined ? undefined : this.compare(other) < 0;
  }

  /** `le` */
  lte(other: Other): boolean;
  lte(other: Other | undefined): boolean | undefined;
  lte(other: Other | undefined): boolean | undefined {
    return other === undefined ? undefined : this.compare(other) <= 0;
  }

  /** `gt` */
  gt(other: Other): boolean;
  gt(other: Other | undefined): boolean | undefined;
  gt(other: Other | undefined): boolean | undefined {
    return other === undefined ? undefined : this.compare(other) > 0;
  }

  /** `ge` */
  gte(other: Other): boolean;
  gte(other: Other | undefined): boolean | undefined;
  gte(other: Other | undefined): boolean | undefined {
    return other === undefined ? undefined : this.compare(other) >= 0;
  }

  /** The same as `toString`: no value of JSON would be read back exactly. */
  toJSON(): string {
    return this.toString();
  }

  protected equals(other: Other): boolean {
    return this.compare(other) === 0;
  }
}
