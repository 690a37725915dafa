/** What the Lab screen asks for. */
export const labCalls = {}
