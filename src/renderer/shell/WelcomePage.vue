<script setup lang="ts">
import { SAMPLE_NAMES, SAMPLES, type SampleName } from '../../contract/api/images'
import { baseName, folderOf } from '../choosing/choose'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import { watchDivergence } from '../lab/demonstration'
import { recent } from './preferences'
import { EXAMPLE } from '../restore/example'
import { openChosen, openExample, openPath, openSample } from '../restore/opening'

const RECENT_SHOWN = 4
const pictureOf = (sample: SampleName): string =>
  new URL(`../../../resources/samples/${SAMPLES[sample].file.replace('.png', '')}.png`, import.meta.url).href
</script>

<template>
  <div class="welcome">
    <div class="page">
      <div class="target card">
        <EmptyState icon="image" title="Drop a blurry picture here">
          The blur is found and undone by itself. Several pictures, or a folder, make a batch. Your own files are never
          changed.
          <template #actions>
            <AppButton kind="primary" icon="folder" @click="openChosen">Open image…</AppButton>
          </template>
        </EmptyState>
      </div>

      <section v-if="recent.length > 0" class="stack">
        <h2>Recent</h2>
        <div class="tiles">
          <button
            v-for="path in recent.slice(0, RECENT_SHOWN)"
            :key="path"
            class="card"
            :title="path"
            @click="openPath(path)"
          >
            <span class="text">
              <span class="ellipsis">{{ baseName(path) }}</span>
              <span class="hint ellipsis">{{ folderOf(path) }}</span>
            </span>
          </button>
        </div>
      </section>

      <section class="stack">
        <h2>See it work</h2>
        <div class="tiles examples">
          <button class="card" @click="openExample">
            <span class="halves">
              <img :src="pictureOf(EXAMPLE.sample)" alt="" />
              <img :src="pictureOf(EXAMPLE.sample)" alt="" />
            </span>
            <span class="text">
              <strong>Sharpen a shaken picture</strong>
              <span class="hint">Two objectives, restored with Weak-MFISTA.</span>
            </span>
          </button>
          <button class="card" @click="watchDivergence">
            <svg viewBox="0 0 96 96" aria-hidden="true">
              <path class="weak" d="M10 26C16 62 34 76 88 80" />
              <path class="fista" d="M10 26C16 62 32 70 42 68S68 40 82 10" />
            </svg>
            <span class="text">
              <strong>Watch FISTA diverge</strong>
              <span class="hint">With too long a step it blows up. Weak-MFISTA does not.</span>
            </span>
          </button>
        </div>
      </section>

      <section class="stack">
        <h2>Samples</h2>
        <div class="tiles">
          <button v-for="name in SAMPLE_NAMES" :key="name" class="card" @click="openSample(name)">
            <img :src="pictureOf(name)" alt="" />
            <span class="text">
              {{ SAMPLES[name].label }}
              <span class="hint">{{ SAMPLES[name].blurred ? 'Real camera blur' : 'Simulated blur' }}</span>
            </span>
          </button>
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  height: 100%;
  overflow: auto;
}
.page {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 22px;
  width: 880px;
  max-width: 100%;
  margin: auto;
  padding: 24px;
}
.target {
  --control-height: 36px;
  padding: 2vh 0;
  border: 1.5px dashed var(--border-strong);
}
.tiles {
  --picture: 60px;
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 12px;
}
.examples {
  --picture: 96px;
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
.tiles button {
  display: flex;
  align-items: center;
  padding: 0;
  overflow: hidden;
  text-align: left;
}
.tiles button:hover {
  border-color: var(--accent);
}
.text {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
  padding: 8px 12px;
}
.tiles img,
.tiles svg,
.halves {
  flex: none;
  width: var(--picture);
  height: var(--picture);
  object-fit: cover;
}
.halves {
  position: relative;
  overflow: hidden;
}
.halves img {
  position: absolute;
}
.halves img + img {
  clip-path: inset(0 50% 0 0);
  filter: blur(1.6px);
}
.tiles svg {
  background: var(--accent-soft);
  fill: none;
  stroke-width: 3;
}
.weak {
  stroke: var(--series-weak);
}
.fista {
  stroke: var(--series-fista);
  stroke-dasharray: 7 3;
}
</style>
