import type { batchCalls } from '../../contract/api/batch'
import type { Handlers } from '../../contract/api/call'
import type { ServiceContext } from './context'

export const batchService: (context: ServiceContext) => Handlers<typeof batchCalls> = () => ({})
