export { readProcessing as default } from '../../imaging/blind/map/camera'
