wasm::export!(with_dcbor);
