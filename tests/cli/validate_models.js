// Runs gltf-validator on the files that are named, and prints their errors and a total.
const fs = require("fs");
const path = require("path");
const validator = require("gltf-validator");

async function errorsOf(file) {
    const read = (name) => new Uint8Array(fs.readFileSync(name));
    const report = await validator.validateBytes(read(file), {
        externalResourceFunction: async (uri) => read(path.join(path.dirname(file), decodeURIComponent(uri))),
    });
    return report.issues.messages.filter((issue) => issue.severity === 0);
}

async function main(files) {
    let failed = 0;
    for (const file of files) {
        const errors = await errorsOf(file);
        errors.forEach((error) => console.log(`FAIL ${file}: ${error.pointer}: ${error.message}`));
        failed += errors.length > 0;
    }
    console.log(`${files.length - failed} passed, ${failed} failed`);
    process.exitCode = failed || !files.length ? 1 : 0;
}

main(process.argv.slice(2));
