//! A Rust program whose pricing rules are a Julia script that it does not have to trust.
//!
//! Run it with `cargo run --release --example embed`.

use std::time::Duration;

use newt::{Context, Error, FromJulia, IntoJulia, Newt, Options, Value};

const RULES: &str = r#"
struct Order
    item::String
    quantity::Int
    Order(item, quantity) = quantity > 0 ? new(item, quantity) : throw(ArgumentError("nothing was ordered"))
end

function offer(order::Order)
    discount = order.quantity >= 10 ? 0.15 : 0.0
    discount > 0 && println("bulk discount on ", order.item)
    (total = round(unit_price(order.item) * order.quantity * (1 - discount); digits = 2), discount)
end
"#;

struct Order(&'static str, i64);

impl IntoJulia for Order {
    fn into_julia(self, context: &mut Context) -> newt::Result<Value> {
        let constructor = context.get("Order")?;
        context.call(&constructor, (self.0, self.1))
    }
}

struct Offer {
    total: f64,
    discount: f64,
}

impl FromJulia for Offer {
    fn from_julia(value: &Value, context: &mut Context) -> newt::Result<Self> {
        Ok(Self { total: context.property(value, "total")?, discount: context.property(value, "discount")? })
    }
}

fn main() -> newt::Result<()> {
    let mut newt =
        Newt::with_options(Options::new().sandbox(true).max_memory(64 << 20).timeout(Duration::from_secs(5)));
    newt.capture_output();
    newt.register("unit_price", |item: String| match item.as_str() {
        "pear" => Ok(0.8),
        "fig" => Ok(1.25),
        _ => Err(format!("there is no price for {item}")),
    })?;
    newt.run(RULES)?;

    for order in [Order("fig", 2), Order("pear", 12), Order("plum", 1), Order("fig", 0)] {
        print!("{} {}: ", order.1, order.0);
        newt.restart_limits();
        match newt.call::<Offer>("offer", (order,)) {
            Ok(offer) => println!("{:.2}, with {:.0}% off", offer.total, offer.discount * 100.0),
            Err(Error::Exception(exception)) => println!("refused: {}", exception.message),
            Err(other) => return Err(other),
        }
    }
    print!("The script printed: {}", newt.take_output());
    newt.finish()
}

#[test]
fn the_example_runs() -> newt::Result<()> {
    main()
}
