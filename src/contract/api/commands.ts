export interface Command {
  label: string
  /** In Electron's accelerator syntax. */
  shortcut?: string
}

const commands = {
  open: { label: 'Open Image…', shortcut: 'CmdOrCtrl+O' },
  addShots: { label: 'Add Shots…' },
  save: { label: 'Save Result…', shortcut: 'CmdOrCtrl+S' },
  // Ctrl+C reaches it as a copy event, so that text can still be copied.
  copyResult: { label: 'Copy Result' },
  saveReport: { label: 'Save Report…' },
  previous: { label: 'Previous Image', shortcut: 'PageUp' },
  next: { label: 'Next Image', shortcut: 'PageDown' },
  closeImage: { label: 'Close Image' },
  clearRecent: { label: 'Clear Recent Files' },
  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },
  loadSettings: { label: 'Load Settings…' },
  saveSettings: { label: 'Save Settings…' },
  resetSettings: { label: 'Reset Settings' },
  copyCommand: { label: 'Copy as Command', shortcut: 'CmdOrCtrl+Shift+C' },
  detect: { label: 'Detect Blur', shortcut: 'CmdOrCtrl+D' },
  run: { label: 'Run', shortcut: 'CmdOrCtrl+Enter' },
  cancel: { label: 'Cancel', shortcut: 'Escape' },
  showPhoto: { label: 'Photo', shortcut: 'CmdOrCtrl+1' },
  showMethods: { label: 'Methods', shortcut: 'CmdOrCtrl+2' },
  showBatch: { label: 'Batch', shortcut: 'CmdOrCtrl+3' },
  showLab: { label: 'Lab', shortcut: 'CmdOrCtrl+4' },
  zoomIn: { label: 'Zoom In', shortcut: 'CmdOrCtrl+=' },
  zoomOut: { label: 'Zoom Out', shortcut: 'CmdOrCtrl+-' },
  zoomFit: { label: 'Fit to Window', shortcut: 'CmdOrCtrl+0' },
  zoomActual: { label: 'Actual Pixels', shortcut: 'CmdOrCtrl+9' },
  help: { label: 'Manual', shortcut: 'F1' },
  shortcuts: { label: 'Keyboard Shortcuts' },
} satisfies Record<string, Command>

export type CommandName = keyof typeof commands

/** What menus and shortcuts can do. */
export const COMMANDS: Record<CommandName, Command> = commands
