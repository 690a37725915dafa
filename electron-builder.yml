# `npm run dist` makes this system's installers in dist/. See docs/install.md.
appId: app.mfista.deblur
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: resources/icon.svg
directories:
  output: dist
  buildResources: resources
publish: null

files:
  - out/**
  - resources/samples/**
  - LICENSE
  # All else is bundled. This also leaves out piscina's optional native addon, for thread priorities.
  - '!**/node_modules/**'
npmRebuild: false

# A worker thread cannot be relied on to read an asar archive, so what it loads lies beside the archive.
asarUnpack:
  - out/main/**
  - resources/samples/**

# Piscina lies above both the archive and what is unpacked, so that both find it under one path. Under two, a worker
# would load it twice, and one copy would not know the results that the other marks for transfer.
extraResources:
  - from: node_modules/piscina
    to: node_modules/piscina
    filter: [dist/**/*.js, package.json, LICENSE]

# The application cannot be made to run other code through its environment or its flags.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  # Setting fuses changes the binary, and Apple silicon runs none with a stale signature.
  resetAdHocDarwinSignature: true
afterPack: scripts/after-pack.mjs

toolsets:
  # The default runtime needs libfuse2, which Ubuntu 24.04 and Debian 13 lack, and always turns the sandbox off.
  appimage: 1.0.3

win:
  target:
    - target: nsis
      arch: [x64, arm64]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  buildUniversalInstaller: false

mac:
  category: public.app-category.photography
  # That of this Electron.
  minimumSystemVersion: '13.0'
  target:
    - target: dmg
      arch: [x64, arm64]
  extendInfo:
    # Offered under "Open With" and for a drop on the Dock, without becoming any format's default.
    CFBundleDocumentTypes:
      - CFBundleTypeName: Image
        CFBundleTypeRole: Viewer
        LSHandlerRank: Alternate
        LSItemContentTypes:
          - public.png
          - public.jpeg
          - public.tiff
          - org.webmproject.webp
          - public.avif
          - public.heic
          - public.heif
          - gov.nasa.gsfc.fits
          - public.camera-raw-image
          - com.microsoft.bmp
          - com.compuserve.gif
          - public.folder

linux:
  # A .deb must name a home page, so the release workflow, which knows the repository's address, adds that target.
  target: [AppImage]
  syncDesktopName: true
  executableName: mfista-deblur
  category: Graphics;Photography
  synopsis: Sharpen blurred photographs
  maintainer: The MFISTA Deblur contributors
  mimeTypes:
    - image/png
    - image/jpeg
    - image/tiff
    - image/webp
    - image/avif
    - image/heic
    - image/heif
    - image/fits
    - application/fits
    - image/x-dcraw
    - image/x-adobe-dng
    - image/bmp
    - image/gif
