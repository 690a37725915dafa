import { InvalidArgumentError, Option } from 'commander'
import { JPEG_QUALITY } from '../contract/formats'

export function jpegQualityOption(): Option {
  const { least, most } = JPEG_QUALITY
  const help = `of a JPEG that is written, from ${least} to ${most} (default: ${JPEG_QUALITY.default})`
  return new Option('--jpeg-quality <n>', help).argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`)
  })
}
