declare module 'lcms-wasm' {
  const create: import('../formats/wasm-codec').EmscriptenFactory<import('./lcms').LittleCms>
  export default create
}
