import type { labCalls } from '../../contract/api/lab'
import type { Handlers } from '../../contract/api/call'
import type { ServiceContext } from './context'

export const labService: (context: ServiceContext) => Handlers<typeof labCalls> = () => ({})
