import type { Raster } from '../../contract/raster'
import { planeOf, sitesOf, type Site } from '../../imaging/camera/mosaic'

export interface Planes {
  sites: Site[]
  planes: Raster[]
}

export default function mosaicPlanes(mosaic: Raster): Planes {
  const sites = sitesOf(mosaic)
  return { sites, planes: sites.map((site) => planeOf(mosaic, site)) }
}
