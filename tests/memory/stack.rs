//! Large and recursive types on the stack of an async runtime's thread, also in a debug build.

use dcbor_runtime::{Dcbor, DecodeOwned, Encode, ErrorKind, Options, from_slice, to_vec};
use std::{rc::Rc, sync::Arc};
use support::bytes;

fn on_two_mebibytes(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// `levels` of `open` around `end` take the default depth, and one more is refused both ways.
fn assert_fits<T: Encode + DecodeOwned>(levels: usize, open: &str, end: &str) {
    let (wire, deeper) = (bytes(&(open.repeat(levels) + end)), bytes(&(open.repeat(levels + 1) + end)));
    on_two_mebibytes(move || {
        assert_eq!(to_vec(&from_slice::<T>(&wire).unwrap()).unwrap(), wire);
        assert_eq!(from_slice::<T>(&deeper).err().unwrap().kind(), ErrorKind::DepthLimit);
        let value: T = Options::new().max_depth(130).from_slice(&deeper).unwrap();
        assert_eq!(to_vec(&value).unwrap_err().kind(), ErrorKind::DepthLimit);
    });
}

macro_rules! enums {
    ($($variant:ident: $tag:literal)+) => {
        enums!(Keyed [] Not(Box<Self>), $($variant [])+);
        enums!(Array [array] Not(Box<Self>), $($variant [])+);
        enums!(Discriminator [discriminator = 0] Not { e: Box<Self> }, $($variant [])+);
        enums!(Untagged [untagged] Not([Box<Self>; 1]), $($variant [tag = $tag])+);
    };
    ($name:ident [$($layout:tt)*] $not:ident $payload:tt, $($variant:ident [$($tag:tt)*])+) => {
        #[derive(Dcbor)]
        #[dcbor($($layout)*)]
        enum $name {
            $(#[dcbor($($tag)*)] $variant { name: String, args: Vec<$name>, note: Option<String> },)+
            End,
            $not $payload,
        }
    };
}

#[rustfmt::skip]
enums!(
    V0:300 V1:301 V2:302 V3:303 V4:304 V5:305 V6:306 V7:307 V8:308 V9:309 V10:310 V11:311 V12:312
    V13:313 V14:314 V15:315 V16:316 V17:317 V18:318 V19:319 V20:320 V21:321 V22:322 V23:323 V24:324
    V25:325 V26:326 V27:327 V28:328 V29:329 V30:330 V31:331 V32:332 V33:333 V34:334 V35:335 V36:336
    V37:337 V38:338 V39:339 V40:340 V41:341 V42:342 V43:343 V44:344 V45:345 V46:346 V47:347 V48:348
    V49:349 V50:350 V51:351 V52:352 V53:353 V54:354 V55:355 V56:356 V57:357 V58:358 V59:359 V60:360
    V61:361 V62:362 V63:363 V64:364 V65:365 V66:366 V67:367 V68:368 V69:369 V70:370 V71:371 V72:372
    V73:373 V74:374 V75:375 V76:376 V77:377 V78:378 V79:379 V80:380 V81:381 V82:382 V83:383 V84:384
    V85:385 V86:386 V87:387 V88:388 V89:389 V90:390 V91:391 V92:392 V93:393 V94:394 V95:395 V96:396
    V97:397 V98:398 V99:399 V100:400 V101:401 V102:402 V103:403 V104:404 V105:405 V106:406 V107:407
    V108:408 V109:409 V110:410 V111:411 V112:412 V113:413 V114:414 V115:415 V116:416 V117:417 V118:418
    V119:419 V120:420 V121:421 V122:422 V123:423 V124:424 V125:425 V126:426 V127:427 V128:428 V129:429
    V130:430 V131:431 V132:432 V133:433 V134:434 V135:435 V136:436 V137:437 V138:438 V139:439 V140:440
    V141:441 V142:442 V143:443 V144:444 V145:445 V146:446 V147:447 V148:448 V149:449 V150:450 V151:451
    V152:452 V153:453 V154:454 V155:455 V156:456 V157:457 V158:458 V159:459 V160:460 V161:461 V162:462
    V163:463 V164:464 V165:465 V166:466 V167:467 V168:468 V169:469 V170:470 V171:471 V172:472 V173:473
    V174:474 V175:475 V176:476 V177:477 V178:478 V179:479 V180:480 V181:481 V182:482 V183:483 V184:484
    V185:485 V186:486 V187:487 V188:488 V189:489 V190:490 V191:491 V192:492 V193:493 V194:494 V195:495
    V196:496 V197:497 V198:498
);

#[test]
fn an_enum_of_200_variants_nests_to_the_default_depth_in_every_layout() {
    assert_fits::<Keyed>(128, "a1 63'Not'", "63'End'");
    assert_fits::<Array>(127, "82 63'Not'", "81 63'End'");
    assert_fits::<Discriminator>(127, "a2 00 63'Not' 61'e'", "a1 00 63'End'");
    assert_fits::<Untagged>(128, "81", "f6");
}

#[test]
fn a_struct_of_100_fields_nests_to_the_default_depth() {
    macro_rules! wide {
        ($($field:ident)+) => {
            #[derive(Dcbor)]
            struct Wide { child: Option<Box<Self>>, $($field: Option<String>,)+ }
        };
    }
    #[rustfmt::skip]
    wide!(
        f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24 f25 f26
        f27 f28 f29 f30 f31 f32 f33 f34 f35 f36 f37 f38 f39 f40 f41 f42 f43 f44 f45 f46 f47 f48 f49 f50 f51
        f52 f53 f54 f55 f56 f57 f58 f59 f60 f61 f62 f63 f64 f65 f66 f67 f68 f69 f70 f71 f72 f73 f74 f75 f76
        f77 f78 f79 f80 f81 f82 f83 f84 f85 f86 f87 f88 f89 f90 f91 f92 f93 f94 f95 f96 f97 f98 f99
    );
    assert_fits::<Wide>(127, "a1 65'child'", "a0");
}

#[test]
fn a_struct_with_8_flattened_structs_nests_to_the_default_depth() {
    macro_rules! parts {
        ($($part:ident $field:ident)+) => {
            $(#[derive(Dcbor)] struct $part { $field: Option<String> })+
            #[derive(Dcbor)]
            struct Whole { child: Option<Box<Self>>, $(#[dcbor(flatten)] $field: $part,)+ }
        };
    }
    parts!(A a B b C c D d E e F f G g H h);
    assert_fits::<Whole>(127, "a1 65'child'", "a0");
}

#[test]
fn a_large_array_is_built_on_the_heap() {
    const LEN: usize = 16 << 20;
    on_two_mebibytes(|| {
        let wire = to_vec(&vec![7u8; LEN]).unwrap();
        assert_eq!(from_slice::<Box<[u8; LEN]>>(&wire).unwrap()[LEN - 1], 7);
        assert_eq!(from_slice::<Rc<[u8; LEN]>>(&wire).unwrap()[LEN - 1], 7);
        let shared = from_slice::<Option<Arc<[u8; LEN]>>>(&wire).unwrap();
        assert!(to_vec(&shared).unwrap() == wire);
        assert_eq!(from_slice::<Box<[u8; LEN]>>(&[0x40]).err().unwrap().kind(), ErrorKind::WrongLength);

        let wire = to_vec(&vec![7u64; LEN / 8]).unwrap();
        assert_eq!(from_slice::<Box<[u64; LEN / 8]>>(&wire).unwrap()[LEN / 8 - 1], 7);
        assert_eq!(from_slice::<Arc<[u64; LEN / 8]>>(&wire).unwrap()[LEN / 8 - 1], 7);
    });
}

#[test]
fn a_large_array_is_charged_once() {
    const LEN: usize = 1 << 16;
    let wire = to_vec(&vec![7u8; LEN]).unwrap();
    let within = |heap| Options::new().max_alloc(heap);
    assert!(within(LEN).from_slice::<Box<[u8; LEN]>>(&wire).is_ok());
    assert!(within(LEN + 16).from_slice::<Rc<[u8; LEN]>>(&wire).is_ok());
    let error = within(LEN - 1).from_slice::<Box<[u8; LEN]>>(&wire).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::AllocLimit);
}
