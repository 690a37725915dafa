// Modules made by build-tools/wasm.mts. Each is a WebAssembly binary in base64.
declare module '*?base64' {
  const base64: string
  export default base64
}
declare module '*?assemble=f32' {
  const base64: string
  export default base64
}
declare module '*?assemble=f64' {
  const base64: string
  export default base64
}

// Made by build-tools/shipped-files.mts.
declare module '*?file' {
  const path: string
  export default path
}
declare module '*?mjs' {
  const path: string
  export default path
}
declare module '*?bytes' {
  const read: () => Uint8Array
  export default read
}
