/** The options that the shipped types read. */
export type TypeOptions = {
  /** The most digits in a bigint. Default: 100,000. */
  maxBigIntDigits?: number | undefined;
  /** The most bytes that the resizable buffers of a document may reserve. Default: 1 GiB. */
  maxReservedBytes?: number | undefined;
};
