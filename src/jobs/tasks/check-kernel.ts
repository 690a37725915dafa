export { checkKernel as default } from '../../imaging/blind/check/kernel-check'
