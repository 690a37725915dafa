export { findSmear as default } from '../../imaging/blind/subject/smear'
