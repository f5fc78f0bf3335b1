// From the uses of a pattern's variables to their types.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Pattern } from "../../src/match/pattern.js";
import type { Child } from "../../src/tree/nodes.js";
import type { Mistake, Optional, Parsed, Use } from "./syntax.js";

/** The built-in types of text. */
export interface BuiltIn {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  date: Date;
}

/** What an entry of `types` binds. A schema may be a function too, so it comes first. */
type Output<Type> = Type extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Type>
  : Type extends (text: string) => infer Value
    ? Exclude<Value, undefined>
    : Type extends Pattern<infer Bindings, Child>
      ? Bindings
      : unknown;

/** `All` is every use in the pattern, which `self` stands for. */
type Resolved<Type, Types, All> = Type extends keyof BuiltIn
  ? BuiltIn[Type]
  : Type extends "self"
    ? Collected<All, Types>
    : Type extends keyof Types
      ? Output<Types[Type]>
      : Type extends Optional<infer Inner>
        ? Resolved<Inner, Types, All> | undefined
        : Type extends string
          ? unknown
          : Type;

type Wrapped<Type, Signs> = Signs extends [infer Sign, ...infer Inner]
  ? Sign extends "?"
    ? Wrapped<Type, Inner> | undefined
    : readonly Wrapped<Type, Inner>[]
  : Type;

/** A variable belongs to its outermost use. Uses inside a repetition only compare with that. */
type Outermost<U, Depth extends unknown[] = []> = [U] extends [never]
  ? never
  : [Extract<U, { signs: { length: Depth["length"] } }>] extends [never]
    ? Outermost<U, [...Depth, unknown]>
    : Extract<U, { signs: { length: Depth["length"] } }>;

/** The type of each of the uses `U`, in a box that keeps a union whole. */
type Boxed<U, Types, All> =
  U extends Use<unknown, infer Type, infer Signs> ? [Wrapped<Resolved<Type, Types, All>, Signs>] : never;

/** The values that suit every one of the boxes. */
type Common<Box> = (Box extends [infer Type] ? (value: Type) => void : never) extends (value: infer Type) => void
  ? Type
  : never;

type Narrowest<Box, Type = Common<Box>> = Box extends [Type] ? Box[0] : never;

type Collected<U, Types> = [U] extends [Use]
  ? { [Name in Exclude<U["name"], "">]: Narrowest<Boxed<Outermost<Extract<U, { name: Name }>>, Types, U>> }
  : never;

/** The variables of a pattern, as an object type. */
export type Infer<Source extends string, Types> = Collected<Parsed<Source>, Types>;

type UnknownType<Type, Names> = Type extends keyof BuiltIn | "self" | Names
  ? never
  : Type extends string
    ? `there is no type ${Type}: add it to types, or use string, number, integer, boolean, date or self`
    : Type extends Optional<infer Inner>
      ? UnknownType<Inner, Names>
      : never;

/** Why a pattern whose own types have these `Names` cannot be compiled, or `never`. */
export type Why<Source extends string, Names, Result = Parsed<Source>> = Result extends Use
  ? UnknownType<Result["type"], Names>
  : Result extends Mistake<infer Reason>
    ? Reason
    : never;
