// Prints what becomes of an ImageBitmap document in plain Node.
async function main(format) {
  const load = async (name) => (format === 'require' ? require(name) : import(name));
  const { parse, stringify } = await load('typekeep');
  await load('typekeep/polyfills/auto');
  try {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.fillStyle = '#010203';
    context.fillRect(0, 0, 1, 1);
    context.drawImage(parse(stringify(context.canvas.transferToImageBitmap())), 0, 0);
    return context.getImageData(0, 0, 1, 1).data.join();
  } catch (error) {
    return error.message;
  }
}

main(process.argv[2]).then(console.log);
