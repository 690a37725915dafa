// npm run bench:blind [-- FOLDER]: how well the blur is found from the image alone.
import { measureBlind } from './blind/measure'
import { runBenchmark } from './scratch'

void runBenchmark((pool) => measureBlind(pool, process.argv[2]))
