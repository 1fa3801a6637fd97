// Stands for a dependency that is written in CommonJS.
module.exports = { root: require('typekeep'), date: require('typekeep/types/date').default };
