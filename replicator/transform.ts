/* eslint-disable @typescript-eslint/no-explicit-any -- replicator's callbacks take and give `any` */

/** A custom type of a `Replicator`. */
export interface ReplicatorTransform<Value = any, Payload = any> {
  /** The name of the type in documents. */
  type: string;
  /** Tells whether a value is of the type. `typeofValue` is `typeof value`. */
  shouldTransform(typeofValue: string, value: any): boolean;
  /** Turns a value into its payload, which is encoded in turn. */
  toSerializable(value: Value): Payload;
  /** Turns a payload, whose contents are decoded already, into a value. */
  fromSerializable(payload: Payload): Value;
}
