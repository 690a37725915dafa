// A program written against the release: between them, these lines use every command and every flag that it had.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { fixture, releasedShapes } from './shapes'
import { workplace } from './workplace'

const { at, place, deblur } = workplace()
const expectShape = releasedShapes('commands.txt')

const RUN = '--threads 1 --overwrite'
const MODEL = `--settings settings.json --kernel disk:radius=2 --noise 0.01 --seed 3 --lambda 0.001 --second kernel
  --second-kernel box:size=3 --iterations 3 --tolerance 0 --precision f64`
const PRIOR = '--prior tv --levels 2 --boundary reflect'
const STEP = '--backtracking --dual-tolerance 0.01 --inner-iterations 2 --cold-prox'
const SETTINGS = `${MODEL} ${PRIOR} ${STEP} --ell-ratio 1.5 --kernel-error 0 --sharpness 1 --quality standard --linear
  --second-image sharp.png --second-noise 0.02 --balance 0.5 --method strong --acceleration off --simulate`
const SUBJECT = `--sample text --blurred --size 32 ${MODEL}`
const COMPARISON = `${SUBJECT} ${PRIOR} ${STEP} --ell-ratio 1.5`
const PAPER = '--seed 2 --starts 2 --start 2 --tolerance 0.01 --iterations 50 --ell 2'

async function succeeds(line) {
  const { status, stderr } = await deblur(line)
  expect(status, stderr).toBe(0)
}

beforeAll(async () => {
  place(fixture('settings.json'), 'settings.json')
  await succeeds(`simulate sharp.png --output blurred.png --kernel disk:radius=4 --noise 0.002 --seed 2 --boundary reflect
    --linear --settings settings.json ${RUN}`)
  place(at('blurred.png'), 'photos/trip/a.png')
  writeFileSync(at('kernel.txt'), '1 2 1')
  writeFileSync(at('photos/notes.txt'), 'no picture')
})

test.each([
  ['restore', `restore blurred.png --output OUT.png ${SETTINGS} --reference sharp.png`],
  ['restore-auto', 'restore blurred.png -o OUT.tif'],
  ['restore-matrix', 'restore blurred.png -o OUT.webp --kernel kernel.txt --iterations 2'],
  ['compare', `compare blurred.png --output OUT ${SETTINGS} --reference sharp.png`],
  ['compare-diverging', 'compare sharp.png -o OUT --simulate --kernel box:size=5 --ell-ratio 0.3 --iterations 30'],
  ['batch', `batch photos --output OUT --recursive --format tif ${SETTINGS} --shard 1/1 --memory 1G`],
  ['batch-once', 'batch photos -o OUT -r --estimate-once --iterations 2'],
  ['estimate', 'estimate blurred.png --output OUT.txt --model disk --size 21 --region 0,0,200,200'],
  ['long-step', `experiment long-step ${COMPARISON} --output OUT`],
  ['inexact', `experiment inexact ${COMPARISON} --no-cold-prox --output OUT`],
  ['problem3', `experiment problem3 ${COMPARISON} --output OUT`],
  [
    'stability-map',
    `experiment stability-map ${SUBJECT} ${PRIOR} ${STEP} --no-cold-prox --ell-ratios 1,2 --sweep dual-tolerance --rows 0`,
  ],
  ['pareto', `experiment pareto ${SUBJECT} --method weak --points 2 --output OUT`],
  ['problem1', `experiment problem1 ${PAPER}`],
  ['problem2', `experiment problem2 ${PAPER}`],
])('%s runs, and its report and files are all there', async (name, line) => {
  await succeeds(`${line.replace('OUT', name)} --report ${name}.json ${RUN}`)
  const written = readdirSync(at('.'), { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.split(/[./]/)[0] === name && !path.includes('.deblur-batch/'))
  const table = written.find((path) => path.endsWith('.csv'))
  const columns = table ? readFileSync(at(table), 'utf8').trim().split(/\r?\n/)[0].split(',') : []
  // A kernel's other keys depend on its type, and a better search may find another type.
  const isFound = !/--kernel|--model/.test(line)
  const revive = (key, value) => (isFound && key === 'kernel' && value.type ? { type: value.type } : value)
  expectShape(name, {
    report: JSON.parse(readFileSync(at(`${name}.json`), 'utf8'), revive),
    files: Object.fromEntries(written.map((path) => [path, true])),
    columns: Object.fromEntries(columns.map((column, i) => [`${i}=${column}`, true])),
  })
})

test('estimate takes a kernel from a point', async () => {
  place('resources/samples/hubble.png', 'stars.png')
  await succeeds('estimate stars.png -o point.csv --point 477,223')
  expect(readFileSync(at('point.csv'), 'utf8')).toMatch(/^[\d.e-]+,/)
})

test.each([
  [0, '--version'],
  [0, 'restore --help'],
  [2, 'restore blurred.png -o a.png --method newton'],
  [1, 'restore missing.png -o a.png'],
  [1, 'restore blurred.png -o sharp.png --kernel box:size=3'],
])('the exit status is %i for %s', async (status, line) => {
  expect((await deblur(line)).status).toBe(status)
})
