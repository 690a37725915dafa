export { checkKernel as default } from '../../imaging/estimate/kernel-check'
