import { fromStream, toStream, TypesonError } from 'typekeep';
import date from 'typekeep/types/date';
import required from './required.cjs';

/** Gives `true` for each thing that the two ways of loading share, and for a trip through a stream. */
export async function check() {
  const failure = await required.root.stringifyAsync(Symbol()).catch((error) => error);
  const { at } = await fromStream(toStream({ at: new Date(5) }));
  return [failure instanceof TypesonError, date === required.date, at.getTime() === 5].join();
}
