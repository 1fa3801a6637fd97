const mainJob = require('./main-job.cjs');

console.log(mainJob(require(process.argv[2])));
