// electron-builder's hook for a fuse that only newer Electron has: in `electronFuses` it would stop an older one's packing.
const GRANT_FILE_PROTOCOL_EXTRA_PRIVILEGES = 7

export default async function afterPack(context) {
  try {
    await context.packager.addElectronFuses(context, { version: '1', [GRANT_FILE_PROTOCOL_EXTRA_PRIVILEGES]: false })
  } catch (error) {
    if (!/not long enough/.test(error.message)) throw error
  }
}
