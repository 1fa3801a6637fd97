import type { Preset } from '../../core/spec.js';
import { audiodata } from '../audiodata.js';
import { blob } from '../blob.js';
import { cryptokey } from '../cryptokey.js';
import { dommatrix } from '../dommatrix.js';
import { dompoint } from '../dompoint.js';
import { domquad } from '../domquad.js';
import { domrect } from '../domrect.js';
import { encodedaudiochunk } from '../encodedaudiochunk.js';
import { encodedvideochunk } from '../encodedvideochunk.js';
import { filelist } from '../filelist.js';
import { gpucompilationinfo } from '../gpucompilationinfo.js';
import { gpucompilationmessage } from '../gpucompilationmessage.js';
import { imagebitmap } from '../imagebitmap.js';
import { imagedata } from '../imagedata.js';
import { videoframe } from '../videoframe.js';
import { base64BlobReaders } from './base64-blob-readers.js';

/** The serializable web interfaces, except the exceptions: presets differ on their extra fields. */
export const webData: Preset = [
  base64BlobReaders,
  blob,
  filelist,
  imagedata,
  imagebitmap,
  cryptokey,
  domrect,
  dompoint,
  domquad,
  dommatrix,
  audiodata,
  encodedaudiochunk,
  encodedvideochunk,
  videoframe,
  gpucompilationinfo,
  gpucompilationmessage,
];
