wasm::export!(with_cdep);
