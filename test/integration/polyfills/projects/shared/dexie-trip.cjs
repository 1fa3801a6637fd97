/** Exports a database with a File of all bytes, imports the export, and describes the File. */
exports.tripThroughDexie = async ({ Dexie, exportDB, importDB }) => {
  const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
  const database = new Dexie('files');
  database.version(1).stores({ files: 'id' });
  const options = { type: 'a/b', lastModified: 5 };
  await database.files.put({ id: 1, file: new File([bytes], 'all.bin', options) });
  const exported = await exportDB(database);
  await database.delete();
  const imported = await importDB(exported);
  const { file } = await imported.table('files').get(1);
  imported.close();
  const content = new Uint8Array(await file.arrayBuffer());
  return [
    file instanceof File,
    file.name,
    file.type,
    file.lastModified,
    `${content}` === `${bytes}`,
  ];
};
