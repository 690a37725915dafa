/** What the Batch screen asks for. */
export const batchCalls = {}
