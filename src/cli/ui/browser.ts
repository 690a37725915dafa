import { spawn } from 'node:child_process'

/** Only a convenience, so a failure is passed over: the address has been printed. */
function start(program: string, args: string[], input = ''): void {
  const child = spawn(program, args, { stdio: ['pipe', 'ignore', 'ignore'], detached: true })
  child.on('error', () => undefined).unref()
  child.stdin.on('error', () => undefined).end(input)
}

/** `invite` makes the address, and is called only if there is a screen to show it on. */
export function openBrowser(invite: () => string): void {
  const { platform, env } = process
  // `open` would show the address to every user, and macOS does not say whose a connection is.
  if (platform === 'darwin') start('osascript', [], `open location "${invite()}"`)
  else if (platform === 'win32') start('explorer.exe', [invite()])
  else if (env.DISPLAY || env.WAYLAND_DISPLAY) start('xdg-open', [invite()])
}
