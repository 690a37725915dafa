import './api/no-eval'
import './styles/theme.css'
import './styles/base.css'
import { createApp } from 'vue'
import AppShell from './shell/AppShell.vue'
import { showError } from './shell/toasts'
import { start } from './start'

const app = createApp(AppShell)
// So an event handler or watcher need not catch what it cannot mend: the user is told.
app.config.errorHandler = showError
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  showError(event.reason)
})
void start().finally(() => app.mount('#app'))
