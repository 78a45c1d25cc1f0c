// Stands in for each of Univer's hyphenation dictionaries; see webpack.config.js. Univer awaits the import, and takes
// a list as the dictionary itself, so this resolves to an empty one whatever the language.
module.exports = { then: (resolve) => resolve(["", "{}"]) };
