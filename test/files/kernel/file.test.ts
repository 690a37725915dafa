import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readMeasuredKernel, writeKernelFile } from '../../../src/files/kernel/file'
import { scratchFolder } from '../../support/bundle'
import { bytesOf, png } from '../support/handmade'
import { largestDifference } from '../support/pictures'

const folder = scratchFolder()
const path = join(folder, 'kernel.txt')
const readKernelFile = async (file) => (await readMeasuredKernel(file)).kernel
const read = (content) => (writeFileSync(path, content), readKernelFile(path))

const PLAIN = '0.5 1 1.5\n2 2.5 2.5\n'
const KERNEL = { width: 3, height: 2, values: Float64Array.of(0.05, 0.1, 0.15, 0.2, 0.25, 0.25) }

function expectKernel(found, tolerance = 1e-15, expected = KERNEL) {
  expect([found.width, found.height]).toEqual([expected.width, expected.height])
  expect(largestDifference(found.values, expected.values)).toBeLessThan(tolerance)
}

test.each([
  ['spaces', PLAIN],
  ['tabs, and Windows line ends', '0.5\t1\t1.5\r\n2\t2.5\t2.5\r\n'],
  ['commas, and old Mac line ends', '0.5,1,1.5\r2,2.5,2.5'],
  ['commas between whole numbers', '1, 2, 3\n4, 5, 5'],
  ['semicolons and decimal commas', 'sep=;\n0,5;1;1,5\n2;2,5;2,5\n;;\n'],
  ['spaces and decimal commas', '0,5 1 1,5\n2 2,5 2,5'],
  ['decimal commas in quotes', '"0,5",1,"1,5"\n2,"2,5","2,5"'],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['a title in a Windows code page', bytesOf(`Unsch\xe4rfe, 3 x 2\n\n${PLAIN}`)],
  ['a title with a number', `Kernel 7 v2\n${PLAIN}`],
  ['comments', '# 1 2 3\n% two\n0.5 1 1.5 # top\n// three\n2 2.5 2.5'],
  ['numpy.savetxt', '5.000000000000000000e-01 1.0e+00 1.5e+00\n2.0e+00 2.5e+00 2.5e+00\n'],
  ["NumPy's print, wrapped", 'array([[0.5, 1. ,\n        1.5],\n       [2. , 2.5, 2.5]], dtype=float32)'],
  ['JSON', '[\n [\n 1,\n 2,\n 3\n ],\n [4,5,5]\n]'],
  ['a MATLAB literal', 'k = [1 2 3; 4, 5, 5];'],
  ["MATLAB's display", 'k =\n\n   1.0e-03 *\n\n    0.5000    1.0000    1.5000\n    2.0000    2.5000    2.5000\n'],
  ['pandas with its labels', ',0,1,2\n0,0.5,1.0,1.5\n1,2.0,2.5,2.5'],
  ['pandas without row labels', '0,1,2\n0.5,1.0,1.5\n2.0,2.5,2.5'],
  ['R with its labels', '"","V1","V2","V3"\n"1",0.5,1,1.5\n"2",2,2.5,2.5'],
  ['a table away from the corner of a sheet', ',,,,\n,0.5,1,1.5,\n,2,2.5,2.5,'],
  ['values that would overflow a sum', '3e307 6e307 9e307\n12e307 15e307 15e307'],
])('reads %s', async (_, content) => {
  expectKernel(await read(content))
})

test('reads one row, one column, and negative lobes', async () => {
  expect(await read('-1 4 \u22121')).toEqual({ width: 3, height: 1, values: Float64Array.of(-0.5, 2, -0.5) })
  expect(await read('1\n3\n')).toEqual({ width: 1, height: 2, values: Float64Array.of(0.25, 0.75) })
})

test.each([
  ['# note\n1 2 3\n4 5\n', 'line 3 has 2 values, but line 2 has 3'],
  ['', 'it is empty'],
  ['# only a comment', 'it is empty'],
  ['no numbers here', 'it holds no row of numbers'],
  ['1 -1\n\n-1 1', 'the values on lines 1 to 3 sum to zero'],
  ['0.1 0.2 -0.3', 'the values on line 1 sum to zero'],
  ['-1 -2', 'the values on line 1 sum to a negative number'],
  ['1 2\n3 x', 'line 2: value 2 is "x", not a finite number'],
  ['nan 1\n2 3', 'line 1: value 1 is "nan"'],
  ['1 two 3\n4 5 6', 'line 1: value 2 is "two"'],
  ['1 x\n2 3 4\n5 6 7', 'line 1: value 2 is "x"'],
  ['1 1e999', 'line 1: value 2 is "1e999"'],
  ['1,,3\n4,5,6', 'line 1: value 2 is empty'],
  ['1,2\n#DIV/0!,4', 'line 2: value 1 is "#DIV/0!"'],
  ['0,25\n0,5\n0,25', 'line 1: "0,25" may be one number or two'],
  ['900\t1,200\n1,500\t800', 'line 1: the comma in "1,200" may mark decimals or thousands'],
  ['0,5;0.5', 'line 1: "0,5" has a decimal comma, but other values have a point'],
  ['[[1, 2], [3, 4]', 'the bracket on line 1 is never closed'],
  ['1 '.repeat(600), 'the kernel is 600×1, and the limit is 511 a side'],
  [png({ width: 5000, height: 300 }), 'it is 5000×300, and a kernel file may be 4096 a side'],
  [bytesOf('\x93NUMPY\x01\0'), 'this is a binary NumPy file; save it as text'],
])('refuses case %# with the line and cause', async (content, message) => {
  await expect(read(content)).rejects.toThrow(`${path}: ${message}`)
})

test('reads an image by content, and weighs its pixels by their opacity', async () => {
  expectKernel(await read(png({ width: 3, height: 2, rows: [[0, 1, 2, 3, 0, 4, 5, 5]] })))
  const onClear = png({ width: 2, height: 1, colourType: 4, rows: [[0, 255, 0, 255, 255]] })
  expect([...(await read(onClear)).values]).toEqual([0, 1])
  const inked = png({ width: 2, height: 1, colourType: 4, rows: [[0, 0, 60, 0, 180]] })
  expect([...(await read(inked)).values]).toEqual([0.25, 0.75])
})

test.each([
  ['txt', 1e-15],
  ['csv', 1e-15],
  ['tif', 1e-7],
  ['fits', 1e-7],
  ['png', 1e-5],
])('a kernel written as %s reads back', async (extension, tolerance) => {
  const written = join(folder, `written.${extension}`)
  for (const kernel of [KERNEL, { width: 2, height: 1, values: Float64Array.of(0, 1) }]) {
    await writeKernelFile(written, kernel, { overwrite: true })
    expectKernel(await readKernelFile(written), tolerance, kernel)
  }
})
