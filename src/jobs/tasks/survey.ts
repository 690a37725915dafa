export { survey as default } from '../../imaging/camera/survey'
