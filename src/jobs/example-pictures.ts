import { join } from 'node:path'

/** Where the shipped sample images are. This code runs from out/main. */
export const SAMPLES_FOLDER = join(__dirname, '../../resources/samples')
