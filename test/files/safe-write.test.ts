import fs from 'node:fs'
import * as promises from 'node:fs/promises'
import { basename, join, relative } from 'node:path'
import { beforeEach, expect, test, vi } from 'vitest'
import { readBytes } from '../../src/files/read-file'
import { checkOutput, isTemporaryName, writeSafely } from '../../src/files/safe-write'
import { scratchFolder } from '../support/bundle'

// The real functions, until a test makes one fail as a disk would.
vi.mock('node:fs/promises', async (original) => {
  const real = await original()
  const names = ['writeFile', 'link', 'access', 'rename', 'rm', 'realpath', 'open']
  return { ...real, ...Object.fromEntries(names.map((name) => [name, vi.fn(real[name])])) }
})
vi.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }))

const root = scratchFolder()
const onWindows = process.platform === 'win32'
const failure = (code) => Object.assign(new Error(code), { code })
const read = (path) => fs.readFileSync(path, 'utf8')
let folder, output

beforeEach(() => {
  vi.resetAllMocks()
  folder = fs.mkdtempSync(join(root, 'case-'))
  output = join(folder, 'out.png')
})

test('parts are joined, and nothing else is left in the folder', async () => {
  await writeSafely(output, [Buffer.from('a'), Buffer.from('b')], { overwrite: false })
  expect([read(output), fs.readdirSync(folder)]).toEqual(['ab', ['out.png']])
})

test('a file is replaced only on request', async () => {
  fs.writeFileSync(output, 'old')
  await expect(checkOutput(output, { overwrite: false })).rejects.toThrow(/out\.png already exists/)
  await expect(writeSafely(output, 'new', { overwrite: false })).rejects.toThrow(/already exists/)
  expect(read(output)).toBe('old')
  await writeSafely(output, 'new', { overwrite: true })
  expect(read(output)).toBe('new')
})

test('of two writers to one name, one wins and the other is told', async () => {
  const results = await Promise.allSettled(['a', 'b'].map((text) => writeSafely(output, text, { overwrite: false })))
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
  expect(read(output)).toBe(results[0].status === 'fulfilled' ? 'a' : 'b')
})

test('an input is never replaced, under any of its names', async () => {
  fs.writeFileSync(output, 'input')
  fs.linkSync(output, join(folder, 'hard.png'))
  fs.symlinkSync(folder, join(folder, 'alias'), 'junction')
  const names = [
    output,
    relative('.', output),
    `${folder}/./out.png`,
    join(folder, 'hard.png'),
    join(folder, 'alias/out.png'),
  ]
  for (const name of names) {
    await expect(writeSafely(name, 'new', { overwrite: true, inputs: ['gone.png', output] })).rejects.toThrow(
      /is an input/,
    )
  }
  expect(read(output)).toBe('input')
})

test.skipIf(onWindows)('a link stays a link, and a private file private', async () => {
  const link = join(folder, 'link.png')
  fs.writeFileSync(output, 'old', { mode: 0o600 })
  fs.symlinkSync(output, link)
  await expect(writeSafely(link, 'new', { overwrite: true, inputs: [output] })).rejects.toThrow(/is an input/)
  await writeSafely(link, 'new', { overwrite: true })
  expect([read(output), fs.lstatSync(link).isSymbolicLink(), fs.statSync(output).mode & 0o777]).toEqual([
    'new',
    true,
    0o600,
  ])
})

test('a full disk leaves the old file and no part of the new, whose name was recognisable', async () => {
  fs.writeFileSync(output, 'old')
  let temporary
  promises.writeFile.mockImplementationOnce(async (file) => {
    await file.write('ne')
    temporary = fs.readdirSync(folder).find((name) => name !== 'out.png')
    throw failure('ENOSPC')
  })
  await expect(writeSafely(output, 'new', { overwrite: true })).rejects.toThrow(
    /out\.png cannot be written: the disk is full/,
  )
  expect([read(output), fs.readdirSync(folder)]).toEqual(['old', ['out.png']])
  expect([undefined, output, 'other.png'].map((name) => isTemporaryName(temporary, name))).toEqual([true, true, false])
  expect(isTemporaryName(basename(output))).toBe(false)
})

test('a disk without hard links is written all the same', async () => {
  promises.link.mockRejectedValueOnce(failure('EPERM'))
  await writeSafely(output, 'new', { overwrite: false })
  expect([read(output), fs.readdirSync(folder)]).toEqual(['new', ['out.png']])
})

test('the longest name that the disk allows can be written', async () => {
  const long = join(folder, `${'a'.repeat(251)}.png`)
  await writeSafely(long, 'new', { overwrite: false })
  expect(read(long)).toBe('new')
})

test('a missing folder, a folder in the way and no permission are told before any work', async () => {
  await expect(checkOutput(join(folder, 'none/a.png'), { overwrite: true })).rejects.toThrow(
    /its folder does not exist/,
  )
  await expect(checkOutput(folder, { overwrite: true })).rejects.toThrow(/it is a folder/)
  promises.access.mockRejectedValueOnce(failure('EACCES'))
  await expect(checkOutput(output, { overwrite: true })).rejects.toThrow(/permission is denied/)
})

test('parts may come one by one, and a fault among them passes through and leaves nothing', async () => {
  async function* parts(fault) {
    yield Buffer.from('a')
    if (fault) throw fault
    yield Buffer.from('b')
  }
  const fault = new Error('stopped')
  await expect(writeSafely(output, parts(fault), { overwrite: false })).rejects.toBe(fault)
  expect(fs.readdirSync(folder)).toEqual([])
  await writeSafely(output, parts(), { overwrite: false })
  expect(read(output)).toBe('ab')
})

test.each([true, false])(
  'a scanner that holds the file in passing fails no save (overwrite: %s)',
  async (overwrite) => {
    promises.link.mockRejectedValue(failure('EBUSY'))
    promises.rename.mockRejectedValueOnce(failure('EPERM')).mockRejectedValueOnce(failure('EBUSY'))
    await writeSafely(output, 'new', { overwrite })
    expect([read(output), fs.readdirSync(folder)]).toEqual(['new', ['out.png']])
  },
)

test('nor does it fail a read', async () => {
  fs.writeFileSync(output, 'old')
  promises.open.mockRejectedValueOnce(failure('EBUSY'))
  expect(String(await readBytes(output))).toBe('old')
})

test('a file that stays held is reported, and stays as it was', async () => {
  fs.writeFileSync(output, 'old')
  promises.rename.mockRejectedValue(failure('EBUSY'))
  await expect(writeSafely(output, 'new', { overwrite: true })).rejects.toThrow(/another program has it open/)
  expect([read(output), fs.readdirSync(folder)]).toEqual(['old', ['out.png']])
})

test('a name that is taken while a save waits is not replaced', async () => {
  promises.link.mockRejectedValue(failure('EPERM'))
  promises.rename.mockImplementationOnce(async () => {
    fs.writeFileSync(output, 'theirs')
    throw failure('EBUSY')
  })
  await expect(writeSafely(output, 'new', { overwrite: false })).rejects.toThrow(/already exists/)
  expect(read(output)).toBe('theirs')
})

test('a clean-up is tried again, and one that fails neither fails a write nor hides its fault', async () => {
  promises.rm.mockRejectedValueOnce(failure('EBUSY'))
  await writeSafely(output, 'new', { overwrite: false })
  expect(fs.readdirSync(folder)).toEqual(['out.png'])

  promises.rm.mockRejectedValue(failure('EPERM'))
  await writeSafely(join(folder, 'other.png'), 'new', { overwrite: false })
  expect(read(join(folder, 'other.png'))).toBe('new')
  promises.writeFile.mockRejectedValueOnce(failure('ENOSPC'))
  await expect(writeSafely(output, 'newer', { overwrite: true })).rejects.toThrow(/the disk is full/)
})

test.skipIf(onWindows)('where the system cannot give a real path, a link is still followed', async () => {
  const link = join(folder, 'link.png')
  fs.writeFileSync(output, 'old')
  fs.symlinkSync(output, link)
  promises.realpath.mockRejectedValue(failure('EISDIR'))
  await writeSafely(link, 'new', { overwrite: true })
  expect([read(output), fs.lstatSync(link).isSymbolicLink()]).toEqual(['new', true])
})
