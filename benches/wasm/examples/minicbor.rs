wasm::export!(with_minicbor);
