/** The options that the shipped types read. */
export type TypeOptions = {
  /** `false` leaves out the stack of each error. Default: `true`. */
  errorStack?: boolean | undefined;
  /** The fields of errors to write beside name, message and cause: all, none, or those listed. */
  errorFields?: boolean | readonly string[] | undefined;
  /** The most attachments in a message of the `socketio` preset. Default: 10. */
  maxAttachments?: number | undefined;
  /** The most digits in a bigint. Default: 100,000. */
  maxBigIntDigits?: number | undefined;
  /**
   * The most that a document's RegExps, formatters, pictures, keys and URLs may take to build, in
   * bytes or steps of 10 ns, unless its size pays for them. Default: 100,000,000.
   */
  maxBuildCost?: number | undefined;
  /** The most bytes that the resizable buffers of a document may reserve. Default: 1 GiB. */
  maxReservedBytes?: number | undefined;
};
