import mainJob from './main-job.cjs';

console.log(mainJob(await import(process.argv[2])));
