// Loaded into the command and its workers with --import, to make the fault that FAULT describes.
import fs from 'node:fs/promises'
import { basename } from 'node:path'

const { does, when, file, room } = JSON.parse(process.env.FAULT)

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))
const ACTIONS = {
  // On a worker this ends the thread alone.
  exit: () => process.exit(7),
  kill: () => process.kill(process.pid, 'SIGKILL') && pause(60_000),
  interrupt: () => process.kill(process.pid, 'SIGINT'),
}

// A file gets its name by one of these two.
for (const name of ['link', 'rename']) {
  const original = fs[name]
  fs[name] = async (from, to) => {
    if (basename(to) === file && when === 'before rename') await ACTIONS[does]()
    await original(from, to)
    if (basename(to) === file && when === 'after rename') await ACTIONS[does]()
  }
}

// The disk takes `room` images, then part of the next one, then nothing.
if (room !== undefined) {
  const original = fs.writeFile
  let images = 0
  fs.writeFile = async (target, content) => {
    if (content[0][0] === 0x89) images++
    if (images <= room) return original(target, content)
    await original(target, content[0].slice(0, 4))
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' })
  }
}
