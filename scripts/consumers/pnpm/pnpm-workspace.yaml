hoist: false
