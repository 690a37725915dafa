export { checkKernel as default } from '../../imaging/blind/judge/kernel-check'
