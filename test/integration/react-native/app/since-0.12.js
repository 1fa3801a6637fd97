// What a current Hermes has, Hermes 0.12 lacks, and the library or the fixtures use.

const define = (owner, name, value) =>
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });

for (const Class of [Array, String, Object.getPrototypeOf(Uint8Array)]) {
  define(Class.prototype, 'at', function at(index) {
    return this[index < 0 ? this.length + index : index];
  });
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

const bitsOf = (numbers, width) => numbers.map((n) => n.toString(2).padStart(width, '0')).join('');

define(globalThis, 'btoa', (binary) => {
  const codes = binary.split('').map((character) => character.charCodeAt(0));
  const digits = (bitsOf(codes, 8).match(/.{1,6}/g) ?? []).map(
    (bits) => DIGITS[parseInt(bits.padEnd(6, '0'), 2)],
  );
  return digits.join('').padEnd(Math.ceil(binary.length / 3) * 4, '=');
});

define(globalThis, 'atob', (text) => {
  const digits = [...text.replace(/==?$/, '')].map((digit) => DIGITS.indexOf(digit));
  if (digits.includes(-1)) throw new Error('Not base64');
  const bytes = bitsOf(digits, 6).match(/.{8}/g) ?? [];
  return bytes.map((bits) => String.fromCharCode(parseInt(bits, 2))).join('');
});
