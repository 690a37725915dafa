<script setup lang="ts">
import { computed } from 'vue'
import { THEMES } from '../../contract/api/app'
import { COMMANDS, type CommandName } from '../../contract/api/commands'
import { baseName } from '../choosing/choose'
import AppButton from '../controls/AppButton.vue'
import MenuButton, { type MenuItem } from '../controls/MenuButton.vue'
import { openPath } from '../restore/opening'
import { handlerOf, runCommand, shortcutLabel } from './commands'
import { recent } from './preferences'
import { theme } from './theme'

const THEME_NAMES = { system: 'Follow the System', light: 'Light', dark: 'Dark' }

const items = (...names: CommandName[]): MenuItem[] =>
  names.filter(handlerOf).map((name) => {
    const { label, shortcut = '' } = COMMANDS[name]
    return { label, shortcut: shortcutLabel(shortcut), act: () => runCommand(name) }
  })

const themes = computed(() =>
  THEMES.map((name) => ({ label: THEME_NAMES[name], checked: theme.value === name, act: () => (theme.value = name) })),
)

/** A browser has no menu bar, so what is in the native one is here too. */
const actions = computed(() => [
  items('open', 'addShots', 'closeImage', 'save', 'copyResult', 'saveReport'),
  items('undo', 'redo'),
  items('loadSettings', 'saveSettings', 'resetSettings', 'copyCommand'),
  recent.value.map((path) => ({ label: baseName(path), act: () => openPath(path) })),
  recent.value.length > 0 ? items('clearRecent') : [],
  items('help', 'shortcuts'),
])
</script>

<template>
  <MenuButton icon="theme" label="Theme" :groups="[themes]" />
  <AppButton kind="quiet" icon="help" label="Manual" @click="runCommand('help')" />
  <MenuButton icon="more" label="Files and settings" :groups="actions" />
</template>
