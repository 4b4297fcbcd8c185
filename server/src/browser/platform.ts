import { faultOf } from '../jobs/faults';
import type { Report } from '../jobs/messages';
import { type Platform, realTime } from '../jobs/platform';

export function browserPlatform(workerUrl: string): Platform {
  // A worker's own script must share our origin, but what it imports need not, and extensions come from a CDN.
  const loader = new Blob([`importScripts(${JSON.stringify(workerUrl)});`], { type: 'text/javascript' });
  const loaderUrl = URL.createObjectURL(loader);
  return {
    ...realTime,
    cores: navigator.hardwareConcurrency,
    spawn(_memoryLimit, onReport) {
      const worker = new Worker(loaderUrl);
      worker.onmessage = ({ data }: MessageEvent<Report>) => onReport(data);
      worker.onerror = (event) => {
        event.preventDefault();
        onReport(faultOf(event.message || 'its script could not be loaded.'));
      };
      return { post: (order) => worker.postMessage(order), terminate: () => worker.terminate() };
    },
  };
}
