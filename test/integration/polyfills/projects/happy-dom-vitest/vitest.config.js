export default { test: { environment: 'happy-dom', setupFiles: ['typekeep/polyfills/auto'] } };
